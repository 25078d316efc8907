/**
 * What the parsers and printers of the typed languages share: tokens, the syntax tree, and the way
 * from that tree to Term and back.
 */
package dev.fd4.core.syntax;
