/**
 * The FD4 front end: its parser and its printer. Checking and lowering are shared with the other
 * typed languages.
 */
package dev.fd4.core.fd4;
