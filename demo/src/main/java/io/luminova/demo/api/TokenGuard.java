package io.luminova.demo.api;

import io.luminova.demo.access.AccessToken;
import io.luminova.routing.Middleware;
import io.luminova.routing.Route;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Component;

/** Lets only requests with the bearer token through. */
@Component
class TokenGuard {
    private static final String SCHEME = "Bearer ";

    @Route(value = "/api/v1/posts/(:root)", middleware = Middleware.BEFORE)
    @Route(value = "/api/v1/files/(:root)", middleware = Middleware.BEFORE)
    @Nullable
    ResponseEntity<ProblemDetail> authenticate(HttpServletRequest request, AccessToken token) {
        String header = request.getHeader(HttpHeaders.AUTHORIZATION);
        if (header == null || !header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
            return refuse("Bearer", "Send the header Authorization: Bearer followed by the token.");
        }
        if (!token.matches(header.substring(SCHEME.length()).strip())) {
            return refuse("Bearer error=\"invalid_token\"", "The token is wrong.");
        }
        return null;
    }

    private static ResponseEntity<ProblemDetail> refuse(String challenge, String detail) {
        return ResponseEntity.status(HttpStatus.UNAUTHORIZED)
                .header(HttpHeaders.WWW_AUTHENTICATE, challenge)
                .contentType(MediaType.APPLICATION_PROBLEM_JSON)
                .body(ProblemDetail.forStatusAndDetail(HttpStatus.UNAUTHORIZED, detail));
    }
}
