/** KLambda for {@code javax.script}, where the bindings are an engine's global values. */
package dev.fd4.kl.script;
