#!/usr/bin/env node
import { runProgram } from "./launch.js";

runProgram();
