/** Bounds on the text of messages, which every layer needs, the errors themselves included. */
package dev.fd4.core.text;
