// npm starts scripts in the checkout; paths on the command line are meant from where the user stands.
process.chdir(process.env.INIT_CWD ?? '.');
await import(new URL('../lib/cli.js', import.meta.url).href);
