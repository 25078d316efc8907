/**
 * The one pass from Term to Term that folds constants, inlines, removes dead code and uncurries,
 * keeping every effect and error in order.
 */
package dev.fd4.core.optimizer;
