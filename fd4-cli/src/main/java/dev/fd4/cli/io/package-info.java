/** The terminal and the user's files: output, colour, error messages and exit codes. */
package dev.fd4.cli.io;
