/**
 * The border between Java and a guest: the conversion of values, host functions, and the realm in
 * which a guest function is called.
 */
package dev.fd4.core.host;
