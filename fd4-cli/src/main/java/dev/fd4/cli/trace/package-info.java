/** Traces of the steppable machines, as text and as the stepper's page. */
package dev.fd4.cli.trace;
