/** Remembers a function's result for as long as its argument lives. Designs are immutable. */
export function memo<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    const remembered = known.get(key);
    if (remembered !== undefined) return remembered;
    const value = compute(key);
    known.set(key, value);
    return value;
  };
}

/** Like `memo`, but the result also depends on further arguments, compared by identity. */
export function memoWith<Key extends object, Rest extends unknown[], Value>(
  compute: (key: Key, ...rest: Rest) => Value,
): (key: Key, ...rest: Rest) => Value {
  const known = new WeakMap<Key, { rest: Rest; value: Value }>();
  return (key, ...rest) => {
    const remembered = known.get(key);
    if (remembered?.rest.every((argument, index) => argument === rest[index])) {
      return remembered.value;
    }
    const value = compute(key, ...rest);
    known.set(key, { rest, value });
    return value;
  };
}

/** Keeps one result for as long as what it depends on stays the same. */
export class Cache<Value> {
  private entry: { readonly inputs: readonly unknown[]; readonly value: Value } | undefined;

  get(inputs: readonly unknown[], compute: () => Value): Value {
    if (!this.entry?.inputs.every((input, index) => input === inputs[index])) {
      this.entry = { inputs, value: compute() };
    }
    return this.entry.value;
  }
}

/** Stands for an object where that is to be recognised later, but not kept alive. */
export const tokenOf = memo((_key: object): object => ({}));
