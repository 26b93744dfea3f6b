#!/usr/bin/env node
import { main } from "../cli/commands.js";

await main("ugrid_partition");
