using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Witp.Web.Api;

/// <summary>What the OpenAPI document says beyond the endpoints' own signatures.</summary>
internal static class ApiDocument
{
    public const string Name = "v1";
    private const string Security = "token";

    public static void Configure(OpenApiOptions options)
    {
        options.ShouldInclude = endpoint => endpoint.GroupName == Name;
        options.CreateSchemaReferenceId = type => OpenApiOptions.CreateDefaultSchemaReferenceId(type)?.Replace("View", "", StringComparison.Ordinal);
        options.AddDocumentTransformer(DescribeAsync);
    }

    private static async Task DescribeAsync(OpenApiDocument document, OpenApiDocumentTransformerContext context, CancellationToken cancel)
    {
        document.Info = new() { Title = "Witp", Version = Name, Description = "Upload scenarios, solve them and download the plans." };
        document.AddComponent<IOpenApiSecurityScheme>(Security, new OpenApiSecurityScheme
        {
            Type = SecuritySchemeType.Http,
            Scheme = "bearer",
            Description = "A personal token from your account page.",
        });
        document.Security = [new() { [new OpenApiSecuritySchemeReference(Security, document)] = [] }];

        document.AddComponent<IOpenApiSchema>(nameof(ProblemDetails), await context.GetOrCreateSchemaAsync(typeof(ProblemDetails), cancellationToken: cancel));
        var problem = new OpenApiResponse
        {
            Description = "The request was refused; `detail` says why.",
            Content = new Dictionary<string, OpenApiMediaType>
            {
                ["application/problem+json"] = new() { Schema = new OpenApiSchemaReference(nameof(ProblemDetails), document) },
            },
        };
        foreach (var operation in document.Paths.Values.SelectMany(path => path.Operations!.Values))
        {
            operation.Responses!["4XX"] = problem;
        }
    }
}
