/** The REPL: its line editing, its commands, and an evaluator for each kind of language. */
package dev.fd4.cli.repl;
