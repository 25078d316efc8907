/** The table of {@code fd4 compare}, and the outcomes in it. */
package dev.fd4.cli.compare;
