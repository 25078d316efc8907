/**
 * The {@code javax.script} engine that all languages share. Each language supplies only a
 * workspace.
 */
package dev.fd4.core.script;
