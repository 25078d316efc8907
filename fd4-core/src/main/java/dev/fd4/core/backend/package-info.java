/**
 * What a back end implements, and what it is given: the run, its globals and the rules of
 * application.
 */
package dev.fd4.core.backend;
