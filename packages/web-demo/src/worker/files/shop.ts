/// <reference types="vite/client" />
// The made-up shop among the package's examples.
const texts = import.meta.glob<string>("../../../../../examples/shop/*.csv", {
  query: "?raw",
  import: "default",
  eager: true,
});

export const SHOP_FILES = Object.entries(texts).map(([path, text]) => ({
  name: path.slice(path.lastIndexOf("/") + 1),
  bytes: new TextEncoder().encode(text),
}));
