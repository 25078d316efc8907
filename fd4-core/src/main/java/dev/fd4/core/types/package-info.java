/** Simple types, their equations and their unification, as users and teaching tools see them. */
package dev.fd4.core.types;
