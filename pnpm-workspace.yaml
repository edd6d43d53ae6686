# Third-party versions stand once, in the root package.json: the root is the package that users
# install, and npm cannot read a pnpm catalogue.
packages:
  - packages/*
  - test
  - bench

# Their native code comes prebuilt, so no install script has to run.
ignoredBuiltDependencies:
  - esbuild
  - koffi
  - lmdb
  - msgpackr-extract
