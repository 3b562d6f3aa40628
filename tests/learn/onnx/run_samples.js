// Runs exported models on their samples in ONNX Runtime, and prints for each model how many numbers
// were compared and the largest difference.
// Usage: node run_samples.js MODEL.onnx...
/* eslint-env node */

/**
 * @typedef {{name: string, shape: [string, ...number[]]}} Port
 * @typedef {{name: string, inputs: Port[], outputs: Port[]}} Network
 * @typedef {Record<string, number[]>} Values
 * @typedef {{network: string, inputs: Values, outputs: Values}} Sample
 * @typedef {{data: Float32Array, dims: number[]}} Tensor
 * @typedef {{run(feeds: Record<string, Tensor>): Promise<Record<string, Tensor>>}} Session
 */

// The type checker runs without Node's declarations.
const node = /** @type {{require: Function, argv: string[]}} */ ({
  // @ts-ignore
  require, argv: process.argv,
});
const { readFileSync } = node.require("fs");
const runtime = node.require("onnxruntime-web");
runtime.env.wasm.numThreads = 1;

/**
 * Runs some samples as one batch. A network without any among them gets a batch of no rows.
 * @param {Session} session
 * @param {Network[]} networks
 * @param {Sample[]} samples
 * @returns {Promise<number[]>} the difference at each output number
 */
async function compare(session, networks, samples) {
  /** @param {Network} network */
  const rowsOf = (network) => samples.filter((sample) => sample.network === network.name);
  /** @type {(port: Port, rows: Sample[]) => unknown[]} */
  const shapeOf = (port, rows) => [rows.length, ...port.shape.slice(1)];
  /** @type {Record<string, Tensor>} */
  const feeds = {};
  for (const network of networks) {
    const rows = rowsOf(network);
    for (const port of network.inputs) {
      const values = Float32Array.from(rows.flatMap((row) => row.inputs[port.name]));
      feeds[port.name] = new runtime.Tensor("float32", values, shapeOf(port, rows));
    }
  }
  const results = await session.run(feeds);
  return networks.flatMap((network) =>
    network.outputs.flatMap((port) => {
      const rows = rowsOf(network);
      const { data, dims } = results[port.name];
      if (String(dims) !== String(shapeOf(port, rows))) throw new Error(`${port.name}: ${dims}`);
      const expected = rows.flatMap((row) => row.outputs[port.name]);
      return expected.map((value, index) => Math.abs(value - data[index]));
    }),
  );
}

async function main() {
  const findings = [];
  for (const path of node.argv.slice(2)) {
    const { networks, samples } = JSON.parse(readFileSync(`${path}.json`, "utf8"));
    const session = await runtime.InferenceSession.create(readFileSync(path));
    const differences = await compare(session, networks, samples);
    for (const sample of samples) differences.push(...(await compare(session, networks, [sample])));
    findings.push({ model: path, compared: differences.length, worst: Math.max(...differences) });
  }
  console.log(JSON.stringify(findings));
}

main();
