import { setUpGenerator } from "../compile/compiler.js";
import { codeGeneration } from "../evaluate/code-generation.js";
import { serverFeatures } from "../support/server-features.js";
import { compilePolicy } from "./compile-policy.js";
import { describeDecoder } from "./describe-decoder.js";
import { skipWithKernel } from "./kernel.js";

serverFeatures.skip = skipWithKernel;
serverFeatures.describe = describeDecoder;
setUpGenerator();
codeGeneration.policy = compilePolicy;
