# frozen_string_literal: true

require 'json'
require 'monitor'

# Jackdaw has refused a file, a state or an argument. The message says why.
class GasError < ArgumentError; end

module Jackdaw
  # The Node process that does the work. Its messages are described in Jackdaw's scripts/wrappers/frames.ts.
  class Server
    PROTOCOL = '1'
    SCRIPT = File.expand_path('../../../../dist/scripts/wrappers/serve.js', __dir__)
    LOCK = Monitor.new

    # The server of this process. A forked child starts its own.
    def self.current
      @current.disown if @current && !@current.ours?
      @current = new unless @current&.ours?
      @current
    end

    def self.stop
      @current.stop if @current&.ours?
    end

    # Finalizers run after every at_exit block, and test frameworks do their work in those.
    ObjectSpace.define_finalizer(LOCK, proc { stop })

    attr_reader :known

    def initialize
      # In a group of its own, it is not sent the terminal's Ctrl-C.
      group = Gem.win_platform? ? { new_pgroup: true } : { pgroup: true }
      @pipe = IO.popen(['node', SCRIPT, PROTOCOL, group], 'r+b')
      @owner = Process.pid
      @known = {}
    rescue Errno::ENOENT
      raise "Jackdaw needs Node.js, and there is no 'node' on the PATH."
    end

    def ours?
      @owner == Process.pid && !@pipe.closed?
    end

    def disown
      @pipe.close unless @pipe.closed?
    end

    def stop
      Process.kill('KILL', Gem.win_platform? ? @pipe.pid : -@pipe.pid)
    rescue Errno::ESRCH, Errno::EPERM
      nil
    ensure
      disown
    end

    # Returns the answer, and its numbers.
    def ask(request, numbers = [])
      text = JSON.generate(request).b
      head, values = exchange([text.size, 8 * numbers.size, text, *numbers].pack('VVa*E*'))
      answer = JSON.parse(head.force_encoding('UTF-8'), allow_nan: true)
      print answer['output'] if answer['output']
      answer['warnings']&.each { |warning| warn "warning: #{warning}" }
      raise GasError, answer['error'] if answer['error']
      raise answer['fault'] if answer['fault']

      [floats(answer), values.unpack('E*')]
    rescue JSON::GeneratorError
      raise GasError, "the arguments #{request.drop(2)} must be finite."
    end

    private

    def exchange(message)
      @pipe.write(message)
      sizes = @pipe.read(8)&.unpack('VV') or raise Errno::EPIPE
      parts = sizes.map { |size| @pipe.read(size) }
    rescue Errno::EPIPE
      raise "Jackdaw's process has ended unexpectedly. The next call starts another."
    ensure
      # After a Ctrl-C or a timeout the answer would come to the next request, so the process is replaced.
      stop unless parts
    end

    # JSON writes 1.0 as 1, which Ruby would divide as an integer.
    def floats(value)
      case value
      when Integer then value.to_f
      when Array then value.map { |item| floats(item) }
      when Hash then value.transform_values { |item| floats(item) }
      else value
      end
    end
  end

  # A gas or reactor in the server. Its files are read again for any other server, as after a fork.
  class Remote
    IDS = [0]
    UNUSED = []

    def self.finalizer(id)
      proc { UNUSED << id }
    end

    attr_reader :id, :description

    def initialize(kind, path, options, gas = nil, reactor = nil)
      @id = Server::LOCK.synchronize { IDS.push(IDS.last + 1).shift }
      @gas = gas
      @recipe = [kind, @id, path, options, gas&.id, reactor]
      ObjectSpace.define_finalizer(self, Remote.finalizer(@id))
      Server::LOCK.synchronize { open }
    end

    def ask(name, args = [], numbers = [])
      Server::LOCK.synchronize { open.ask([name, @id, *args], numbers) }
    end

    protected

    def open
      server = Server.current
      return server if server.known[@id]

      server.ask(['forget', UNUSED.pop]) until UNUSED.empty?
      @gas&.open
      @description = server.ask(@recipe).first['value']
      server.known[@id] = true
      server
    end
  end
end
