#!/usr/bin/env node
import { main } from "../cli/commands.js";

await main("chemkin2eilmer");
