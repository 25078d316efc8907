/** Checking an implementation that is a command, in any language, against the reference. */
package dev.fd4.testkit.fuzz;
