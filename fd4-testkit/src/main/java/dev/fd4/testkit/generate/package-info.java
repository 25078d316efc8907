/** The generators of random programs, and the enumeration of small ones. */
package dev.fd4.testkit.generate;
