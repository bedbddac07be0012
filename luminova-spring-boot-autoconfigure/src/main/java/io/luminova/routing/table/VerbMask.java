package io.luminova.routing.table;

import io.luminova.routing.Verb;
import java.util.Set;

/** Holds a set of HTTP methods as bits, so that a lookup compares methods in one step. */
final class VerbMask {
    /** Every bit but the highest, which the tree uses. */
    static final int ALL = Integer.MAX_VALUE;

    private static final int GET = 1;
    private static final int HEAD = 2;
    private static final int UNLISTED = 256;

    private VerbMask() {}

    /** The one bit of a request's method. */
    static int of(String method) {
        return switch (method) {
            case "GET" -> GET;
            case "HEAD" -> HEAD;
            case "POST" -> 4;
            case "PUT" -> 8;
            case "PATCH" -> 16;
            case "DELETE" -> 32;
            case "OPTIONS" -> 64;
            case "QUERY" -> 128;
            default -> UNLISTED;
        };
    }

    static boolean isListed(String method) {
        return of(method) != UNLISTED;
    }

    /** The methods that a declaration accepts. */
    static int of(Set<Verb> verbs) {
        int mask = 0;
        for (Verb verb : verbs) {
            mask |= verb == Verb.ANY ? ALL : verb == Verb.GET ? GET | HEAD : of(verb.name());
        }
        return mask;
    }
}
