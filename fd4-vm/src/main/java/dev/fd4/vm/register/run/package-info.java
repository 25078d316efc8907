/**
 * The register machine: its interpreter, its stack on the heap, and the calling convention and
 * tiering that it shares with translated code.
 */
package dev.fd4.vm.register.run;
