/**
 * What every steppable machine shares besides its rules: the loop that fires them, and an operand
 * stack.
 */
package dev.fd4.core.machines.stepping;
