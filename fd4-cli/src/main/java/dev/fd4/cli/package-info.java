/** The start of the {@code fd4} command. Nothing in this module is a Java API. */
package dev.fd4.cli;
