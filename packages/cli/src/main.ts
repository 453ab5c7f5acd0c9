#!/usr/bin/env node
// The program is a file of its own, because Node's compile cache covers only what is loaded after it is turned on.
import module from "node:module";
import { join } from "node:path";

// Node 22.8 added it.
(module as { enableCompileCache?(): unknown }).enableCompileCache?.();
require(join(__dirname, "program.cjs"));
