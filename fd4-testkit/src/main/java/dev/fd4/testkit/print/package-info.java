/** Printers from the generators' trees to the source text of each language. */
package dev.fd4.testkit.print;
