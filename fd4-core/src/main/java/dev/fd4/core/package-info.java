/**
 * What every user meets. Its low half is sources, spans, errors and limits; its high half is
 * programs, sessions and values.
 */
package dev.fd4.core;
