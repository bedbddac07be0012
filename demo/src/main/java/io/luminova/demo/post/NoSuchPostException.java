package io.luminova.demo.post;

import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/** Over HTTP this is a 404, in JSON or HTML according to the error handler of the path. */
public class NoSuchPostException extends ResponseStatusException {
    private static final long serialVersionUID = 1L;

    public NoSuchPostException(long id) {
        super(HttpStatus.NOT_FOUND, "There is no post " + id + ".");
    }
}
