// Prints a language model's answer as it grows: npm run example:answer
// The model is a mock on loopback, which sends server-sent events as the usual chat APIs do.
import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout } from "node:timers/promises";
import { EventSourceParserStream } from "eventsource-parser/stream";
import { Decoders, Field, incremental } from "dcode-ts";

const { array, decimal, object, string } = Decoders;

const ANSWER =
  '{"summary":"Make tea for two","steps":[{"what":"Buy Assam","cost":4.50},{"what":"Boil water","cost":0.02}]}';

const server = createServer(async (request, response) => {
  response.writeHead(200, { "content-type": "text/event-stream" });
  for (const delta of ANSWER.match(/.{1,8}/g)) {
    response.write(`data: ${JSON.stringify({ delta })}\n\n`);
    await setTimeout(50);
  }
  response.end("data: [DONE]\n\n");
}).listen(0, "127.0.0.1");
await once(server, "listening");

const response = await fetch(`http://127.0.0.1:${server.address().port}`);
const events = response.body.pipeThrough(new TextDecoderStream()).pipeThrough(new EventSourceParserStream());

const delta = Field("delta", string());
const answer = incremental(object({ summary: string(), steps: array(object({ what: string(), cost: decimal() })) }));
let shown;
for await (const { data } of events) {
  if (data === "[DONE]") break;
  answer.push(delta.decode(data));
  // It is the same object as long as nothing new can be shown.
  if (answer.soFar() !== shown) console.log(JSON.stringify((shown = answer.soFar())));
}
console.log("Checked:", answer.end());
server.close();
