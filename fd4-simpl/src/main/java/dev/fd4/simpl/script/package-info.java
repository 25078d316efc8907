/** simPL for {@code javax.script}. The engine itself is shared by all the languages. */
package dev.fd4.simpl.script;
