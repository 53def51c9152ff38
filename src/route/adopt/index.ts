export { type Adoption, adopt } from "./adoption.ts";
