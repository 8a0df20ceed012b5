// Runs the checks that the command line names. Each returns a line of totals, or throws.
const { Peer } = require('./peer');

const CHECKS = ['client', 'wallets', 'token', 'transactions', 'instructions'];

async function main([path, ...names]) {
  if (!path || !names.every((name) => [...CHECKS, 'getter-speed'].includes(name))) {
    console.error('usage: run PEER [client|wallets|token|transactions|instructions|getter-speed]...');
    return 2;
  }
  let status = 0;
  for (const name of names.length > 0 ? names : CHECKS) {
    try {
      console.log(`${name}: ${await require(`./${name}`)(new Peer(path))}`);
    } catch (error) {
      console.error(`${name}: FAILED`, error);
      status = 1;
    }
  }
  return status;
}

main(process.argv.slice(2)).then((status) => process.exit(status));
