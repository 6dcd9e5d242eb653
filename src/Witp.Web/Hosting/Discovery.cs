using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace Witp.Web.Hosting;

internal static class Discovery
{
    /// <summary>One instance of each class in this assembly that implements <typeparamref name="T"/>, by name.</summary>
    /// <remarks>
    /// Reads the metadata directly: <see cref="Assembly.GetTypes"/> would load every page and the libraries behind them,
    /// which a command such as <c>witp solve</c> pays for out of its time limit.
    /// </remarks>
    public static IReadOnlyList<T> All<T>()
    {
        var module = typeof(T).Module;
        using var file = new PEReader(File.OpenRead(module.FullyQualifiedName));
        var metadata = file.GetMetadataReader();
        var contract = MetadataTokens.EntityHandle(typeof(T).MetadataToken);
        var found = new List<Type>();
        foreach (var handle in metadata.TypeDefinitions)
        {
            foreach (var implemented in metadata.GetTypeDefinition(handle).GetInterfaceImplementations())
            {
                if (metadata.GetInterfaceImplementation(implemented).Interface == contract)
                {
                    found.Add(module.ResolveType(MetadataTokens.GetToken(handle)));
                }
            }
        }

        return [.. found.OrderBy(type => type.Name, StringComparer.Ordinal).Select(type => (T)Activator.CreateInstance(type)!)];
    }
}
