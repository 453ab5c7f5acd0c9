// gzip's checksum shows damage that would otherwise decode to other numbers.
export function gzipped(content: Blob): Response {
  return new Response(content.stream().pipeThrough(new CompressionStream("gzip")));
}

/** Reading it fails once it has given `most` bytes. */
export function gunzipped(packed: Blob, most: number): Response {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream): void {
      size += chunk.length;
      if (size > most) throw new RangeError("It holds too much.");
      stream.enqueue(chunk);
    },
  });
  return new Response(packed.stream().pipeThrough(new DecompressionStream("gzip")).pipeThrough(limit));
}
