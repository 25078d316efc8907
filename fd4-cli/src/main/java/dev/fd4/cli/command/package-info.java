/** The commands and their flags, one class for each. */
package dev.fd4.cli.command;
