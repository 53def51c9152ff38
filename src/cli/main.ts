#!/usr/bin/env node
import { Command } from "commander";

new Command("etchkey").description("Circuit board layout in a terminal").parse();
