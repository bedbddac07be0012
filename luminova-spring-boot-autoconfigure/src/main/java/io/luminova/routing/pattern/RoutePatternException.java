package io.luminova.routing.pattern;

/** Thrown by the parser for a pattern that cannot be compiled. It becomes an entry in the start-up report. */
public final class RoutePatternException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final String problem;
    private final String fix;
    private String pattern = "";

    RoutePatternException(String problem, String fix) {
        super(problem + " " + fix);
        this.problem = problem;
        this.fix = fix;
    }

    RoutePatternException in(String whole) {
        this.pattern = whole;
        return this;
    }

    /** The pattern at fault. */
    public String pattern() {
        return pattern;
    }

    public String problem() {
        return problem;
    }

    public String fix() {
        return fix;
    }
}
