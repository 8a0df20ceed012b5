// Talks to `chain-peer`, the Rust side of each check, in JSON.
const { execFileSync, spawn } = require('node:child_process');
const { createInterface } = require('node:readline');

class Peer {
  constructor(path) {
    this.path = path;
  }

  ask(command, input = null) {
    const options = { input: JSON.stringify(input), maxBuffer: 1 << 28 };
    return JSON.parse(execFileSync(this.path, [command], options));
  }

  /** Runs `use` with what the loopback server says of itself, and then stops the server. */
  async serving(use) {
    const server = spawn(this.path, ['serve'], { stdio: ['pipe', 'pipe', 'inherit'] });
    try {
      for await (const line of createInterface({ input: server.stdout })) {
        return await use(JSON.parse(line));
      }
      throw new Error('the server did not start');
    } finally {
      server.stdin.end();
    }
  }
}

module.exports = { Peer };
