// Starts the shop on loopback: [PORT=3000] npm run example:shop
import { createApp } from "./app.mjs";
import { environment } from "./decoders.mjs";

const { PORT } = environment.decodeValue(process.env);

const server = createApp().listen(PORT, "127.0.0.1", (error) => {
  if (error) throw error;
  console.log(`The shop is at http://127.0.0.1:${server.address().port}`);
});
