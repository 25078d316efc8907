/** The functions that a script author expects, which a name means until a script defines it. */
package dev.fd4.kl.library;
