using System.Text.Json;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.WebUtilities;
using Witp.Data;
using Witp.Data.Import;

namespace Witp.Web.Hosting;

/// <summary>Answers a failed request with problem details if a program made it, and with a page if a person did.</summary>
internal static class ErrorResponses
{
    public static bool IsFromProgram(this HttpContext http) =>
        http.Request.Path.StartsWithSegments("/api") || http.Request.Path.StartsWithSegments("/hubs");

    public static void UseErrorResponses(this IApplicationBuilder app)
    {
        app.UseWhen(IsFromProgram, programs => programs.UseExceptionHandler(Options(path: null)).UseStatusCodePages());
        app.UseWhen(http => !http.IsFromProgram(), people => people
            .UseExceptionHandler(Options("/error"))
            .UseStatusCodePagesWithReExecute("/error", createScopeForStatusCodePages: true)
            .Use(ShowErrorPageByGet));
    }

    public static void AddErrorResponses(this IServiceCollection services)
    {
        // Otherwise a body or query that cannot be read gets a bare 400, without the cause.
        services.Configure<RouteHandlerOptions>(options => options.ThrowOnBadRequest = true);
        services.AddProblemDetails(options => options.CustomizeProblemDetails = Explain);
    }

    /// <summary>Left to itself, a page answers a stale form with an empty body.</summary>
    public static Task ExplainStaleForm(HttpContext http, RequestDelegate next) =>
        !HttpMethods.IsGet(http.Request.Method) && http.Features.Get<IAntiforgeryValidationFeature>() is { IsValid: false }
            ? throw RefusalException.Invalid("The page was open for too long, or you signed in or out meanwhile. Go back, reload it and try again.")
            : next(http);

    private static void Explain(ProblemDetailsContext failure)
    {
        var problem = failure.ProblemDetails;
        problem.Title = ReasonPhrases.GetReasonPhrase(problem.Status ?? StatusCodes.Status500InternalServerError);
        problem.Extensions.Remove("traceId");
        problem.Detail ??= failure.Exception switch
        {
            RefusalException refusal => refusal.Message,
            BadHttpRequestException { InnerException: JsonException { Path: null or "$" } json } => $"The body is not the JSON that was expected. {json.Message}",
            BadHttpRequestException { InnerException: JsonException json } => $"The body has an unknown name or a value that does not fit, at {json.Path}.",
            BadHttpRequestException bad => bad.Message,
            _ when problem.Status == StatusCodes.Status415UnsupportedMediaType => "Send files as multipart/form-data, and anything else as application/json.",
            _ => null,
        };
        if (failure.Exception is ImportException import)
        {
            problem.Extensions["problems"] = import.Problems.Select(one => new { one.File, one.Sheet, one.Table, one.Row, one.Column, one.Value, one.Message });
        }
    }

    private static ExceptionHandlerOptions Options(string? path) => new()
    {
        ExceptionHandlingPath = path,
        CreateScopeForErrors = true,
        AllowStatusCode404Response = true,
        StatusCodeSelector = StatusOf,
        SuppressDiagnosticsCallback = failure => failure.Exception is RefusalException or BadHttpRequestException,
    };

    private static int StatusOf(Exception error) => error switch
    {
        RefusalException { Reason: Refusal.Forbidden } => StatusCodes.Status403Forbidden,
        RefusalException { Reason: Refusal.NotFound } => StatusCodes.Status404NotFound,
        RefusalException { Reason: Refusal.Conflict } => StatusCodes.Status409Conflict,
        RefusalException { Reason: Refusal.OutOfSpace } => StatusCodes.Status507InsufficientStorage,
        RefusalException => StatusCodes.Status400BadRequest,
        BadHttpRequestException bad => bad.StatusCode,
        _ => StatusCodes.Status500InternalServerError,
    };

    // The error page has no form, so it would reject the failed POST that it is meant to explain.
    private static Task ShowErrorPageByGet(HttpContext http, RequestDelegate next)
    {
        if (http.Features.Get<IStatusCodeReExecuteFeature>() is not null || http.Features.Get<IExceptionHandlerFeature>() is not null)
        {
            http.Request.Method = HttpMethods.Get;
        }

        return next(http);
    }
}
