import { setUpGenerator } from "../compile/compiler.js";
import { serverFeatures } from "../support/server-features.js";
import { describeDecoder } from "./describe-decoder.js";
import { skipWithKernel } from "./kernel.js";

serverFeatures.skip = skipWithKernel;
serverFeatures.describe = describeDecoder;
serverFeatures.compilesHotDecoders = true;
setUpGenerator();
