/**
 * How every steppable machine writes its states and its code, in bounded time however large they
 * are.
 */
package dev.fd4.core.machines.display;
