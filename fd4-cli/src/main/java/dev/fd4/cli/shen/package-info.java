/** Shen's standard launcher, and installing its kernel. */
package dev.fd4.cli.shen;
