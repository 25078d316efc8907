/** The entry point to FD4. What it returns is in {@code dev.fd4.core}. */
package dev.fd4;
