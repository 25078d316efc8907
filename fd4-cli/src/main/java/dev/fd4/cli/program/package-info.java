/** The program that a command works on, as source or as bytecode, and what it is granted. */
package dev.fd4.cli.program;
