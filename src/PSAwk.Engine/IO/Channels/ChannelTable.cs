namespace PSAwk.Engine.IO;

/// <summary>The open redirections, by name and in the order of their opening.</summary>
internal sealed class ChannelTable
{
    private readonly Dictionary<Str, Channel> newest = [];

    public LinkedList<Channel> All { get; } = new();

    /// <summary>Those that print to a command.</summary>
    public List<Channel> Commands { get; } = [];

    /// <summary>The last one opened under this name.</summary>
    public Channel? Find(Str name) => newest.TryGetValue(name, out Channel? channel) ? channel : null;

    public Channel? Find(Str name, Redirect how)
    {
        Channel? channel = Find(name);
        while (channel is not null && channel.How != how)
        {
            channel = channel.Older;
        }

        return channel;
    }

    public void Flush()
    {
        foreach (Channel channel in All)
        {
            channel.Output?.Flush();
        }
    }

    public void Add(Channel channel)
    {
        (channel.Older, channel.Place) = (Find(channel.Name), All.AddLast(channel));
        newest[channel.Name] = channel;
        if (channel.How == Redirect.ToCommand)
        {
            Commands.Add(channel);
        }
    }

    /// <summary>Removes the last one opened under its name.</summary>
    public void Remove(Channel channel)
    {
        All.Remove(channel.Place!);
        Commands.Remove(channel);
        if (channel.Older is { } older)
        {
            newest[channel.Name] = older;
        }
        else
        {
            newest.Remove(channel.Name);
        }
    }
}
