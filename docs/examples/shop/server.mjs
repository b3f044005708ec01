// Starts the shop on loopback: [PORT=3000] npm run example:shop
import { Decoders } from "dcode-ts";
import { createApp } from "./app.mjs";

const { int, json, object } = Decoders;
const { PORT } = object({ PORT: json(int().min(0).max(65535)).withDefault(3000) }).decodeValue(process.env);

const server = createApp().listen(PORT, "127.0.0.1", (error) => {
  if (error) throw error;
  console.log(`The shop is at http://127.0.0.1:${server.address().port}`);
});
