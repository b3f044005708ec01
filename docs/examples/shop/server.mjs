// Starts the shop on loopback: [PORT=3000] [MAX_BODY_BYTES=1000000] npm run example:shop
import { createApp } from "./app.mjs";
import { environment } from "./decoders.mjs";

const settings = environment.decodeValue(process.env);

const server = createApp(settings).listen(settings.port, "127.0.0.1", (error) => {
  if (error) throw error;
  console.log(`The shop is at http://127.0.0.1:${server.address().port}`);
});
