// Brings the schemas up to date with the tables of fields. A test fails until this has been run.
import { readFileSync, writeFileSync } from "node:fs";
import { settingsSchema, withDeclaredFields } from "@skpmc/solver/internals";

const fileOf = (name) => new URL(`../schema/${name}.schema.json`, import.meta.url);
const problem = withDeclaredFields(JSON.parse(readFileSync(fileOf("problem"), "utf8")));
writeFileSync(fileOf("problem"), JSON.stringify(problem));
writeFileSync(fileOf("settings"), JSON.stringify(settingsSchema()));
