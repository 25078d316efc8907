/** Making a runnable jar of a program, and running it. */
package dev.fd4.cli.pack;
